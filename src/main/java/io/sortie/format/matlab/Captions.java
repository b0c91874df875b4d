package io.sortie.format.matlab;

import io.sortie.format.matlab.MatValue.Struct;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units or labels that are stated for arrays by name, as in {@code phi_unit} or {@code units.phi}. */
record Captions(Map<String, List<String>> byArray) {
    static final Captions NONE = new Captions(Map.of());

    /** With those that a struct's fields state. */
    Captions and(Map<String, MatValue> fields, Pattern word) {
        Map<String, List<String>> all = new HashMap<>(byArray);
        Pattern suffixed = Pattern.compile("(.+?)_?(?:" + word + ")");
        fields.forEach((name, field) -> {
            Matcher own = suffixed.matcher(name);
            if (word.matcher(name).matches() && field instanceof Struct struct) {
                struct.elements().forEach(texts -> texts.forEach((array, text) -> all.put(array, text.strings())));
            } else if (own.matches() && fields.containsKey(own.group(1))) {
                all.put(own.group(1), field.strings());
            }
        });
        all.values().removeIf(List::isEmpty);
        return new Captions(all);
    }

    /** For the structs inside: without those that are meant for the arrays beside them. */
    Captions without(Map<String, MatValue> fields) {
        Map<String, List<String>> rest = new HashMap<>(byArray);
        rest.keySet().removeIf(fields::containsKey);
        return new Captions(rest);
    }

    List<String> of(String array, List<String> otherwise) {
        return byArray.getOrDefault(array, otherwise);
    }
}
