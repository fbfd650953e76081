package org.sojourn.core.internal.table.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.table.cell.FileSetting;
import org.sojourn.core.internal.table.row.TableText;
import org.sojourn.core.internal.text.DecodingReader;
import org.sojourn.core.internal.text.TextFile;

/** Tells a data file's format from its content, never from its name. */
public final class TableFiles {
  static final long MAX_BYTES = 64L << 30;

  private TableFiles() {}

  /**
   * Opens a file.
   *
   * @param columns those that will be read, which may settle the format or the sheet
   */
  public static TableText open(DataFile file, FileSetting.Syntax syntax, List<String> columns)
      throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(TextFile.bytes(file.path()), 4);
    try {
      byte[] start = bytes.readNBytes(4);
      bytes.unread(start);
      String magic = new String(start, StandardCharsets.ISO_8859_1);
      if (Files.size(file.path()) > MAX_BYTES) {
        throw new InputException(file + ": the file is over the limit of 64 GB; split it");
      }
      if (magic.equals("\320\317\21\340")) {
        throw new InputException(
            file
                + ": this is an old .xls workbook, or one with a password; save it as .xlsx with no password, or as CSV");
      }
      if (magic.equals("PK\3\4")) {
        bytes.close();
        return workbook(file, syntax, columns);
      }
      if (file.sheet().isPresent()) {
        throw new InputException(
            file
                + ": this is not a workbook, so it has no sheets; drop "
                + FileSetting.SHEET.spell(syntax, file.sheet().get()));
      }
      return text(
          file,
          syntax,
          columns,
          magic.startsWith("\37\213") ? UnpackedStream.of(file, bytes) : bytes);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  private static TableText text(
      DataFile file, FileSetting.Syntax syntax, List<String> columns, InputStream bytes)
      throws IOException {
    DecodingReader decoded = TextFile.decode(file.path(), bytes, file.encoding().orElse(null));
    Optional<Character> separator = file.separator();
    TableText plain =
        new TableText(
            decoded, TableText.Origin.SEPARATED, separator, () -> encodingNote(decoded, syntax));
    if (separator.isEmpty() && AccessLog.recognises(plain)) {
      return new AccessLog(file, syntax, plain).table(TableText.Origin.ACCESS_LOG);
    }
    if (separator
        .map(stated -> stated == ' ')
        .orElseGet(() -> SpacedText.suits(file, syntax, plain, columns))) {
      return new SpacedText(file, plain, columns).table(TableText.Origin.SPACED);
    }
    return plain;
  }

  private static List<String> encodingNote(DecodingReader text, FileSetting.Syntax syntax) {
    return text
        .assumption()
        .map(
            assumed ->
                assumed
                    + "; if it is in another encoding, name that, as in "
                    + FileSetting.ENCODING.spell(syntax, "windows-1251"))
        .stream()
        .toList();
  }

  private static TableText workbook(DataFile file, FileSetting.Syntax syntax, List<String> columns)
      throws IOException {
    if (!Files.isRegularFile(file.path())) {
      throw new InputException(file + ": a workbook cannot be read from a pipe; name its file");
    }
    WorkbookParts parts = new WorkbookParts(file);
    try {
      Class.forName(
          "org.dhatim.fastexcel.reader.ReadableWorkbook", false, TableFiles.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new InputException(
          file
              + ": reading a workbook needs the dependency org.dhatim:fastexcel-reader:0.19.0; add it, or save the sheet as CSV",
          e);
    }
    return SheetText.open(file, syntax, parts, columns);
  }
}
