package org.okunai.tiler.category;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.okunai.format.BadInputException;
import org.okunai.format.settings.SavedText;
import org.okunai.format.settings.Settings;
import org.okunai.tiler.input.Translations;

/**
 * A row of a category or inference table.
 *
 * @param source its file and line, for messages
 * @param cells those that are not blank, by their column's name in lower case
 */
record Row(String source, Map<String, String> cells) {

  static List<Row> builtIn(String file, String... required) {
    return parse("conf/" + file, Settings.builtIn(file));
  }

  static List<Row> read(Path file, String... required) {
    return parse(file.toString(), SavedText.read(file));
  }

  private static List<Row> parse(String file, String text) {
    List<CsvRecord> records =
        CsvReader.builder().commentStrategy(CommentStrategy.SKIP).ofCsvRecord(text).stream()
            .toList();
    List<Row> rows = new ArrayList<>();
    for (CsvRecord record : records.subList(1, records.size())) {
      Map<String, String> cells = new TreeMap<>();
      for (int i = 0; i < record.getFieldCount(); i++) {
        if (!record.getField(i).isBlank()) {
          cells.put(fold(records.get(0).getField(i)), record.getField(i).strip());
        }
      }
      rows.add(new Row(file + " line " + record.getStartingLineNumber(), cells));
    }
    return rows;
  }

  static String fold(String text) {
    return Translations.key(text).toLowerCase(Locale.ROOT);
  }

  String get(String column) {
    return cells.getOrDefault(column, "");
  }

  Optional<String> find(String column) {
    return Optional.ofNullable(cells.get(column));
  }

  List<String> list(String column) {
    return Arrays.stream(get(column).split("[|｜]", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  BadInputException refuse(String cause, String remedy) {
    return new BadInputException(source, cause, remedy);
  }
}
