package io.sortie.cli;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.estimate.filter.Filter;
import io.sortie.signal.DiscreteFilter;
import io.sortie.signal.Response;
import io.sortie.signal.TransferFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tustin",
        description = {
            "Print a Tustin filter's coefficients for flight code, and its frequency response.",
            "The filter is given as for 'sortie estimate filter': kind and tau, or num and den, and prewarp."
        },
        footer = {
            "  sortie tustin --rate 50 --set kind=high-pass --set tau=1",
            "  sortie tustin --rate 100 --set num=1,0,3600 --set den=1,30,3600 --set prewarp=9.55 --at 5,9.55,20"
        })
final class TustinCommand extends Subcommand {
    @Option(names = "--rate", required = true, paramLabel = "HZ", description = "Samples a second.")
    double rate;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set one of the filter's parameters.")
    Map<String, String> values = new LinkedHashMap<>();

    @Option(
            names = "--at",
            split = ",",
            paramLabel = "HZ",
            description = "Also give gain and phase at these frequencies.")
    List<Double> frequencies = new ArrayList<>();

    @Override
    public Integer call() {
        Filter filter = Filter.of(values);
        TransferFunction function = filter.transferFunction();
        DiscreteFilter discrete = filter.tustin(1 / rate);
        if (!frequencies.stream().allMatch(hertz -> hertz >= 0 && hertz < rate / 2)) {
            throw new BadInputException(
                    "--at takes frequencies below half the rate, " + Decimals.plain(rate / 2) + " Hz");
        }
        if (!function.isStable()) {
            err().println("this filter is not stable, so its output may grow without bound");
        }
        out().println("// " + function + " at " + Decimals.plain(rate) + " Hz");
        out().println("// y[n] = b[0] u[n] + b[1] u[n-1] + ... - a[1] y[n-1] - a[2] y[n-2] - ...");
        out().println(array("b", discrete.b()));
        out().println(array("a", discrete.a()));
        for (double hertz : frequencies) {
            out().println("// " + Decimals.plain(hertz) + " Hz: " + text(discrete.response(hertz)) + "; continuous "
                    + text(function.response(hertz)));
        }
        return ExitStatus.DONE;
    }

    /** With every digit: poles near 1 move a long way when their coefficients are rounded. */
    private static String array(String name, double[] coefficients) {
        return Arrays.stream(coefficients)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(", ", "const double " + name + "[] = {", "};"));
    }

    private static String text(Response response) {
        return Decimals.fixed(response.decibels(), 3) + " dB, " + Decimals.fixed(Math.toDegrees(response.phase()), 2)
                + " deg";
    }
}
