package org.sojourn.core.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.core.InputException;

class TextFileTest {
  private static final int LIMIT = 1 << 20;

  @TempDir Path folder;

  private Path saved(byte[] content) throws IOException {
    return Files.write(folder.resolve("saved.txt"), content);
  }

  private static String streamed(Path file, Charset charset) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader reader = TextFile.open(file, charset)) {
      reader.transferTo(text);
    }
    return text.toString();
  }

  private static void assertRefused(Path file, String words) {
    String message =
        assertThrows(InputException.class, () -> TextFile.read(file, LIMIT)).getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(words), message);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAndLineEndAlike(String encoding, boolean marked) throws IOException {
    String clean = "durée;coût\n1,5;2 €\n\n“é”";
    for (String end : List.of("\n", "\r\n", "\r")) {
      Path file = saved(((marked ? "\uFEFF" : "") + clean.replace("\n", end)).getBytes(encoding));
      List<String> warnings = new ArrayList<>();
      assertEquals(clean, ReadingWarnings.sendTo(warnings::add, () -> TextFile.read(file, LIMIT)));
      assertEquals(encoding.startsWith("UTF") ? 0 : 1, warnings.size());
      assertEquals(clean, streamed(file, null));
    }
  }

  @Test
  void joinsCharactersAndLineEndsThatStraddleABlock() throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      for (int shift = 0; shift < 10; shift++) {
        String clean = "x".repeat(shift) + "€😀a\n".repeat(15_000);
        assertEquals(clean, streamed(saved(clean.replace("\n", "\r\n").getBytes(charset)), null));
      }
    }
  }

  @Test
  void findsACodePageWhoseFirstAccentComesLate() throws IOException {
    String clean = "1,2\n".repeat(50_000) + "é".repeat(140_000);
    Path file = saved(clean.getBytes(ISO_8859_1));
    List<String> warnings = new ArrayList<>();
    assertEquals(clean, ReadingWarnings.sendTo(warnings::add, () -> TextFile.read(file, LIMIT)));
    assertTrue(warnings.get(0).startsWith(file + ":50001: this is not UTF-8"), warnings.get(0));
  }

  @Test
  void takesAnEncodingUnlessTheFileMarksItsOwn() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    assertEquals("время", streamed(saved("время".getBytes(cyrillic)), cyrillic));
    assertEquals("время", streamed(saved("\uFEFFвремя".getBytes(UTF_8)), cyrillic));
    Path notUtf8 = saved("a\nbé\n".getBytes(ISO_8859_1));
    String message =
        assertThrows(InputException.class, () -> streamed(notUtf8, UTF_8)).getMessage();
    assertTrue(message.contains("saved.txt:2: this is not UTF-8"), message);
  }

  @Test
  void readsAnEmptyFileAndOneAtTheLimit() throws IOException {
    assertEquals("", TextFile.read(saved(new byte[0]), LIMIT));
    assertEquals("abc", TextFile.read(saved("abc".getBytes(UTF_8)), 3));
  }

  @Test
  void refusesWhatIsNotText() throws IOException {
    assertRefused(folder.resolve("missing"), "no such file");
    assertRefused(folder, "folder");
    assertRefused(saved("x".repeat(LIMIT + 1).getBytes(UTF_8)), "limit of 1 MB");
    assertRefused(saved("PK\3\4....".getBytes(ISO_8859_1)), "spreadsheet");
    assertRefused(saved("\37\213....".getBytes(ISO_8859_1)), "gzip");
    assertRefused(saved("line\n\0\0\0\0".getBytes(ISO_8859_1)), ":2: the file holds binary data");
    assertRefused(saved(Arrays.copyOf("\uFEFFcut short".getBytes(UTF_16LE), 19)), "not UTF-16LE");
  }
}
