package io.sortie.signal;

import java.util.Map;

/** An estimator that is linear in its inputs, and so has a Bode plot. */
public interface LinearPaths {
    /** From each input to the causal output, by a label such as "vane", in the order to show them. */
    Map<String, TransferFunction> transferFunctions();
}
