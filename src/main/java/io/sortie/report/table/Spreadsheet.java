package io.sortie.report.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Tables as an XLSX workbook, a sheet each. Numbers are numbers, and text is never a formula. */
public final class Spreadsheet {
    private static final int LONGEST_SHEET_NAME = 31;
    private static final int WIDEST_COLUMN = 70;
    private static final String FIXED_TIME = "2000-01-01T00:00:00";

    private Spreadsheet() {}

    public static byte[] of(List<Table> tables) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Sortie", null)) {
            for (Table table : tables) {
                fill(
                        workbook.newWorksheet(table.name()
                                .substring(
                                        0,
                                        Math.min(
                                                LONGEST_SHEET_NAME, table.name().length()))),
                        table);
            }
        }
        return undated(bytes.toByteArray());
    }

    private static void fill(Worksheet sheet, Table table) {
        for (int column = 0; column < table.columns().size(); column++) {
            sheet.value(0, column, Escapes.printable(table.columns().get(column).key()));
            sheet.style(0, column).bold().set();
            int width = table.columns().get(column).key().length();
            for (int row = 0; row < table.rows().size(); row++) {
                String cell = table.rows().get(row).get(column);
                width = Math.max(width, cell.length());
                if (!cell.isEmpty() && table.isNumber(column)) {
                    sheet.value(row + 1, column, new BigDecimal(cell));
                } else if (!cell.isEmpty()) {
                    sheet.value(row + 1, column, Escapes.printable(cell));
                }
            }
            sheet.width(column, Math.min(width, WIDEST_COLUMN) + 2);
        }
        sheet.value(table.rows().size() + 2, 0, Escapes.printable(table.title() + ". " + table.caption()));
        sheet.freezePane(0, 1);
    }

    /** The library stamps the present time in the archive and its properties; the same tables must give the same bytes. */
    private static byte[] undated(byte[] workbook) throws IOException {
        Path dated = Files.write(Files.createTempFile("sortie", ".xlsx"), workbook);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = new ZipFile(dated.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry part : Collections.list(in.entries())) {
                String xml = new String(in.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8);
                ZipEntry entry = new ZipEntry(part.getName());
                entry.setTimeLocal(LocalDateTime.parse(FIXED_TIME));
                out.putNextEntry(entry);
                out.write(xml.replaceAll("<dcterms:created.*?</dcterms:created>", "")
                        .getBytes(StandardCharsets.UTF_8));
            }
        } finally {
            Files.delete(dated);
        }
        return bytes.toByteArray();
    }
}
