package io.sortie.format.matlab;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.EmbeddedTables;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A MAT file of version 5 to 7. Its arrays are read as tables, so their names, units and clocks mean what a table's do. */
public final class MatFormat extends NamedFormat {
    public MatFormat() {
        super("matlab", "MATLAB MAT file");
    }

    /** The tables in a whole file. The sink hears what is left out. */
    public static List<EmbeddedTable> tables(InputStream in, SampleSink notes, ReadOptions options) throws IOException {
        Map<String, MatValue> variables = new LinkedHashMap<>(MatFile.read(in, notes));
        Optional<EmbeddedTable> log = PlannerExport.of(variables);
        if (log.isPresent()) {
            return List.of(log.get());
        }
        List<EmbeddedTable> sheets = new ArrayList<>();
        for (String name : List.copyOf(variables.keySet())) {
            if (variables.get(name) instanceof MatValue.CellArray cells && CellSheet.isOne(cells)) {
                variables.remove(name);
                sheets.add(new CellSheet("'" + name + "'", cells));
            }
        }
        List<EmbeddedTable> arrays =
                MatTables.of(Variables.groups(variables, notes), options.rate().isPresent());
        return Stream.concat(arrays.stream(), sheets.stream()).toList();
    }

    @Override
    public Match recognise(byte[] head) {
        return MatFile.byteOrder(head).isPresent() ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return new WholeFile(in -> {
            RecordingBuilder heard = new RecordingBuilder("");
            List<EmbeddedTable> tables = tables(in, heard, options);
            List<Note> notes = heard.build().notes();
            notes.forEach(sink::note);
            // What could not be read may be the very clock or table that is then missed.
            String lost = notes.stream()
                    .filter(note ->
                            note.kind() == Note.Kind.SKIPPED && !note.text().equals(Variables.SINGLE_NUMBER))
                    .findFirst()
                    .map(note -> " (" + note + ")")
                    .orElse("");
            try {
                EmbeddedTables.read(tables, sink, options);
            } catch (BadInputException e) {
                throw lost.isEmpty() ? e : new BadInputException(e.getMessage() + lost, e);
            }
        });
    }
}
