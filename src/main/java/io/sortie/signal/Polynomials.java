package io.sortie.signal;

import java.util.Arrays;
import org.ejml.data.Complex_F64;

/** Real polynomials as their coefficients, the highest power first. */
final class Polynomials {
    private Polynomials() {}

    /** Without leading zeros; the zero polynomial keeps one. */
    static double[] trimmed(double[] p) {
        int first = 0;
        while (first < p.length - 1 && p[first] == 0) {
            first++;
        }
        return Arrays.copyOfRange(p, first, p.length);
    }

    /** The coefficient of that power. */
    static double coefficient(double[] p, int power) {
        return power < p.length ? p[p.length - 1 - power] : 0;
    }

    static double[] product(double[] a, double[] b) {
        double[] product = new double[a.length + b.length - 1];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                product[i + j] += a[i] * b[j];
            }
        }
        return product;
    }

    /** {@code a + factor × b}. */
    static double[] sum(double[] a, double factor, double[] b) {
        double[] sum = new double[Math.max(a.length, b.length)];
        Arrays.setAll(sum, i -> coefficient(a, sum.length - 1 - i) + factor * coefficient(b, sum.length - 1 - i));
        return sum;
    }

    /** The value at s = jω. */
    static Complex_F64 onImaginaryAxis(double[] p, double omega) {
        Complex_F64 value = new Complex_F64();
        for (double each : p) {
            value.setTo(each - value.imaginary * omega, value.real * omega);
        }
        return value;
    }

    /** Whether every root is in the open left half-plane, by Routh's test. */
    static boolean isHurwitz(double[] p) {
        double[] rows = p.clone();
        for (int top = 0; top + 1 < rows.length; top++) {
            if (!(rows[top] * rows[top + 1] > 0)) {
                return false;
            }
            for (int i = top + 2; i + 1 < rows.length; i += 2) {
                rows[i] -= rows[top] / rows[top + 1] * rows[i + 1];
            }
        }
        return true;
    }
}
