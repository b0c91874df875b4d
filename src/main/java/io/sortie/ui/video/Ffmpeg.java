package io.sortie.ui.video;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where ffmpeg is, and what it is asked. */
final class Ffmpeg {
    /** Those that hold their own pictures. A playlist could name other files, or addresses. */
    private static final String CONTAINERS = "mov,matroska,avi,mpegts,mpeg,asf,flv,mxf,ogg,dv,nut";

    private Ffmpeg() {}

    /**
     * The program in one of the folders of a PATH. A relative folder is passed over, since it could be a flight's own.
     *
     * @param system as the property {@code os.name} has it
     * @throws BadInputException that says how to install it, if there is none
     */
    static Path find(String searchPath, String system) {
        boolean windows = system.startsWith("Windows");
        for (String folder : searchPath.split(File.pathSeparator, -1)) {
            if (holds(folder, windows ? "ffmpeg.exe" : "ffmpeg")) {
                return Path.of(folder, windows ? "ffmpeg.exe" : "ffmpeg");
            }
        }
        String install = windows
                ? "winget install ffmpeg"
                : system.startsWith("Mac") ? "brew install ffmpeg" : "sudo apt-get install ffmpeg";
        throw new BadInputException("Showing a video needs ffmpeg, which is not on the PATH. Install it, as with '"
                + install + "', and start Sortie again.");
    }

    /**
     * Writes each frame to standard output as a PPM, and its stamp in microseconds to standard error.
     *
     * @param longestSide in pixels, to which a larger frame is shrunk
     * @param from the stamp in seconds before which frames are dropped; infinite for none
     * @param seek the stamp in seconds at whose key frame decoding starts; infinite to start at the beginning
     */
    static List<String> command(Path program, Path video, int longestSide, double from, double seek) {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(words("-nostdin -hide_banner -nostats -loglevel level+info"));
        command.addAll(words("-protocol_whitelist file -format_whitelist " + CONTAINERS));
        command.addAll(words("-copyts -reinit_filter 0"));
        if (Double.isFinite(seek)) {
            command.addAll(words("-seek_timestamp 1 -noaccurate_seek -ss " + Decimals.fixed(seek, 6)));
        }
        // With the protocol stated and the path whole, no name can be read as an option or an address.
        command.addAll(List.of("-i", "file:" + video.toAbsolutePath()));
        String shrink = "min(1," + longestSide + "/max(iw*sar,ih))";
        String filters = "settb=AVTB,"
                // Some decoders make up pictures from where a seek lands until the next key frame.
                + (Double.isFinite(seek) ? "select='key+selected_n'," : "")
                + (Double.isFinite(from) ? "trim=start_pts=" + Math.round(from * 1e6) + "," : "")
                + "scale=w='2*round(iw*sar*" + shrink + "/2)':h='2*round(ih*" + shrink + "/2)':flags=bilinear,"
                // Shrinking first and converting afterwards takes half the time of doing both at once.
                + "format=yuv420p,format=rgb24,showinfo=checksum=0,"
                // Stamped afresh at an even rate, no frame is dropped or repeated, in any release of ffmpeg.
                + "setpts=N/TB";
        command.addAll(words("-map 0:V:0 -vf " + filters + " -r 1 -threads 1 -c:v ppm -f image2pipe pipe:1"));
        return command;
    }

    private static boolean holds(String folder, String name) {
        try {
            Path program = Path.of(folder, name);
            return program.isAbsolute() && Files.isRegularFile(program) && Files.isExecutable(program);
        } catch (InvalidPathException notAFolder) {
            return false;
        }
    }

    private static List<String> words(String line) {
        return List.of(line.split(" ", -1));
    }
}
