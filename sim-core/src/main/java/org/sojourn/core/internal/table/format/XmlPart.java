package org.sojourn.core.internal.table.format;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.sojourn.core.DataFile;
import org.sojourn.core.InputException;
import org.sojourn.core.internal.text.Names;

/**
 * Streams the elements of one part of a workbook, and refuses a part that is larger than its limit
 * or than the archive says, or that has a stretch too long to hold in memory.
 */
final class XmlPart implements Closeable {
  /** A row at its limit of characters, with the markup of 16,384 cells. */
  private static final int MAX_STRETCH = 4 << 20;

  private static final int MAX_DEPTH = 64;

  private final DataFile file;
  private final InputStream bytes;
  private final XMLStreamReader xml;
  private final long size;
  private long position;
  private long stretchStart;
  private int depth;

  XmlPart(DataFile file, ZipFile zip, ZipEntry entry, long mostBytes) throws IOException {
    this.file = file;
    size = entry.getSize();
    if (size > mostBytes) {
      throw WorkbookParts.overLimit(
          file, (mostBytes >> 20) + " MB, unpacked, for its part " + Names.quoted(entry.getName()));
    }
    bytes = new Counted(zip.getInputStream(entry));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // With no DTD there are only entities such as &amp;, which later JDKs would limit too.
    for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    try {
      xml = factory.createXMLStreamReader(bytes);
    } catch (XMLStreamException e) {
      throw fault(e);
    }
  }

  /** Moves to the start of the next element, if there is one. */
  boolean next() {
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        depth +=
            event == XMLStreamConstants.START_ELEMENT
                ? 1
                : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > MAX_DEPTH || event == XMLStreamConstants.DTD) {
          throw WorkbookParts.damaged(file, null);
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
          return true;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw fault(e);
    }
  }

  String name() {
    return xml.getLocalName();
  }

  /** Returns an attribute of this element, in any namespace, or else empty text. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Returns the text of this element, which holds no other. */
  String text() {
    try {
      depth--;
      return xml.getElementText();
    } catch (XMLStreamException e) {
      throw fault(e);
    }
  }

  /** Marks the start of something, such as a row, that will be held in memory on its own. */
  void beginStretch() {
    stretchStart = position;
  }

  private InputException fault(XMLStreamException cause) {
    return WorkbookParts.damaged(file, cause);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  /** The unpacked bytes. */
  private final class Counted extends FilterInputStream {
    Counted(InputStream bytes) {
      super(bytes);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      position += Math.max(0, count);
      if (position > size) {
        throw WorkbookParts.damaged(file, null);
      }
      if (position - stretchStart > MAX_STRETCH) {
        throw WorkbookParts.overLimit(file, "4 MB, unpacked, for one row or text");
      }
      return count;
    }
  }
}
