package io.sortie.format.xplane;

import java.util.Map;
import java.util.TreeMap;

/** The groups of a DATA packet that are read. Their numbers, order and units differ between versions. */
final class DataGroups {
    static final String HEADER = "DATA";
    static final int SLOTS = 8;
    static final int BYTES = Integer.BYTES + SLOTS * Float.BYTES;
    static final int TIMES = 1;
    static final int FLIGHT_TIME_SLOT = 1;

    private DataGroups() {}

    /** For each group's number, the column in each slot that is read. */
    static Map<Integer, Map<Integer, DataColumn>> of(int version) {
        int shift = version == 9 ? 1 : 0;
        Map<Integer, Map<Integer, DataColumn>> groups = new TreeMap<>();
        groups.put(3, slots("vind,kias - vtrue,ktas vtrue,ktgs"));
        groups.put(4, slots("- - vvi,fpm - gload,norml gload,axial gload,side"));
        groups.put(16 + shift, slots(version < 12 ? "q,rad/s p,rad/s r,rad/s" : "p,deg/s q,deg/s r,deg/s"));
        groups.put(17 + shift, slots("pitch,deg roll,deg hding,true hding,mag"));
        groups.put(18 + shift, slots("alpha,deg beta,deg hpath,deg vpath,deg"));
        groups.put(20, slots("lat,deg lon,deg alt,ftmsl alt,ftagl - " + (version < 12 ? "alt,ind" : "p-alt,ftmsl")));
        groups.put(21, slots("- - - vx,m/s vy,m/s vz,m/s"));
        return groups;
    }

    private static Map<Integer, DataColumn> slots(String keys) {
        String[] each = keys.split(" ", -1);
        Map<Integer, DataColumn> slots = new TreeMap<>();
        for (int slot = 0; slot < each.length; slot++) {
            if (!each[slot].equals("-")) {
                slots.put(slot, DataColumn.of(each[slot]));
            }
        }
        return slots;
    }
}
