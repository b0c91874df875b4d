package io.sortie.plausibility;

import io.sortie.data.Channel;
import io.sortie.format.Mount;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Channels that cannot both be right.
 *
 * @param subject the channel at fault, or those that may be, with commas; it stays the same while a live run's evidence grows
 * @param evidence a clause that begins with the channel
 * @param advice what to do, as in "reverse it"
 * @param cure empty where the data cannot tell which of several is right
 */
public record Finding(String subject, String evidence, String advice, Optional<Cure> cure) {
    /** A key of a card's source, which is also a command's option. */
    public sealed interface Cure {
        String key();

        String value();
    }

    /** Assignments to add to the source's own. */
    public record Correct(Correction more) implements Cure {
        @Override
        public String key() {
            return "correct";
        }

        @Override
        public String value() {
            return more.toString();
        }
    }

    /** A mount in place of the source's own. */
    public record Remount(Mount mount) implements Cure {
        @Override
        public String key() {
            return "mount";
        }

        @Override
        public String value() {
            return mount.toString();
        }
    }

    static Finding cured(Object subject, String evidence, String advice, Correction cure) {
        return new Finding(subject.toString(), evidence, advice, Optional.of(new Correct(cure)));
    }

    static Finding remounted(Object subject, String evidence, Mount mount) {
        return new Finding(subject.toString(), evidence, "turn it", Optional.of(new Remount(mount)));
    }

    static Finding uncured(Object subject, String evidence, String advice) {
        return new Finding(subject.toString(), evidence, advice, Optional.empty());
    }

    /** Where the data cannot tell which of these is wrong, so that no later check may lean on any. */
    static Finding ofAny(List<Channel> suspects, String evidence, String advice) {
        return uncured(names(suspects), evidence, advice);
    }

    static String names(List<Channel> channels) {
        return channels.stream().map(Channel::name).collect(Collectors.joining(", "));
    }

    /** A remark on the channels that a cure leaves in doubt; empty if there are none. */
    static String untold(String what, List<Channel> channels) {
        return channels.isEmpty() ? "" : " (nothing here tells " + what + " " + names(channels) + ")";
    }

    boolean isOfClock() {
        return subject.equals(Assignment.TIME);
    }

    List<String> suspects() {
        return List.of(subject.split(", "));
    }

    /** With the cure as a command's option. */
    public String forCommand() {
        return told(cure.map(one -> " with --" + one.key() + " \"" + one.value() + "\""));
    }

    /** With the cure as a line of a card. */
    public String forCard() {
        return told(cure.map(one -> " with " + one.key() + " = \"" + one.value() + "\" in its [source] table"));
    }

    private String told(Optional<String> how) {
        return evidence + "; " + advice + how.orElse("");
    }
}
