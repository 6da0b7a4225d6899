package dev.spectralbridges.io.formats;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** JSON, ARFF, word vectors, and lists in cells. */
class TextFormatsTest {
  private static final double[][] POINTS = {{1.5, -2}, {3, 4.25}, {5, 6}};
  @TempDir Path folder;

  /** Backquotes stand for double quotes. */
  @SuppressWarnings("StringConcatToTextBlock") // One line for each file.
  static List<String> spellings() {
    return List.of(
        "[[1.5,-2],[3,4.25],[5,6]]",
        "[\n  [1.5, -2],\n  [3, 4.25],\n  [5, 6]\n]\n",
        "\ufeff[1.5,-2]\r\n\r\n[3,4.25e0]\r\n[5,6]",
        "[[`x`,`y`],[1.5,-2],[3,4.25],[5,6]]",
        "[`a`,[1.5,-2]]\n[`b`,[3,4.25]]\n[`c`,[5,6]]\n",
        "{`x`:1.5,`y`:-2}\n{`y`:4.25,`x`:3}\n{`x`:5,`y`:6,`note`:`late`}\n",
        "[{`id`:7,`v`:[1.5,-2],`meta`:{`n`:1}},{`id`:8,`v`:[[3,4.25]],`tags`:[`a`]},{`id`:9,`v`:[5,6]}]",
        "{`object`:`list`,`data`:[{`index`:0,`v`:[1.5,-2]},{`index`:1,`v`:[3,4.25]},{`index`:2,`v`:[5,6]}],`usage`:{`n`:3}}",
        "{`columns`:[`x`,`y`,`id`],`index`:[0,1,2],`data`:[[1.5,-2,1],[3,4.25,2],[5,6,3]]}",
        "{`x`:`1.5`,`y`:`-2`}\n{`x`:`3`,`y`:`4.25`}\n{`x`:`5`,`y`:`6`}",
        "// made today\n{`v`:[`1.5`,`-2`]}\n{`v`:[3,4.25]}\n{`v`:[5,6]}",
        "[mm],[kg]\n1.5,-2\n3,4.25\n5,6\n",
        "`(0, 1)`,`(0, 2)`\n1.5,-2\n3,4.25\n5,6\n",
        "t,v\na,`[1.5, -2]`\nb,`[ 3.\n  4.25]`\nc,`array([5., 6.], dtype=float32)`\n",
        "a\t[np.float64(1.5), np.float64(-2)]\nb\tc(3, 4.25)\nc\t{5,6}\n",
        "[ 1.5 -2. ]\n[3.   4.25]\n[5. 6.]\n",
        "[1.5, -2]\ta\n[3, 4.25]\tb\n[5, 6]\tc\n",
        "3 2\n` 1.5 -2 \n# 3 4.25 \n. . . 5 6 \n",
        "the 1.5 -2.0\n` 3.0 4.25\n, 5.0 6.0\n",
        "% Weka\n"
            + "@RELATION 'a b'\n"
            + "@attribute 'the x' real\n"
            + "@attribute class {p, 'q r'}\n"
            + "@attribute y numeric\n\n"
            + "@data\n"
            + "1.5,p,-2 % note\n"
            + "3, 'q\\'r', 4.25\n"
            + "5\t?\t6,{2}\n",
        "@relation r\n"
            + "@attribute x real\n"
            + "@attribute s string\n"
            + "@attribute y real\n"
            + "@data\n"
            + "{0 1.5,2 -2}\n"
            + "{2 4.25, 0 3, 1 `a,}`}\n"
            + "5,a,6\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpelling(String text) throws IOException {
    assertReads(POINTS, text(text));
  }

  static List<Arguments> faults() {
    String arff = "@relation r\n@attribute x real\n@attribute y real\n@data\n1,2\n";
    String many = "{`x`:1}\n".repeat(300);
    return List.of(
        arguments("[[1,2],[3,4]", "the JSON is cut short"),
        arguments("{`x`:1}\n{`x`:2", "line 2, character 7: the JSON is cut short"),
        arguments("{`x`:1}\n{`x`:2,}", "line 2, character 8: the JSON is not valid"),
        arguments("[1,2]\n[3]\n", "line 2 has 1 values, but the rows above have 2"),
        arguments("[{`x`:1},[2]]", "row 2 (counted from 1): the rows above are objects"),
        arguments("{`x`:1}\n{`x`:NaN}", "line 2, column `x`: the value is missing"),
        arguments("{`x`:1}\n{`y`:2,`x`:true}", "line 1, column `y`: the value is missing"),
        arguments("{`x`:1}\n{`x`:true}", "line 2, column `x`: `true` is not a number"),
        arguments("{`x`:1}\n{`x`:1,`x`:2}", "the key `x` comes twice"),
        arguments(many + "{`x`:1,`y`:2}", "line 301: the key `y` has numbers"),
        arguments("{`x`:{`0`:1,`1`:2},`y`:{`0`:3,`1`:4}}", "orient=`records`"),
        arguments("{`x`:[1,2],`y`:[3,4]}", "orient=`records`"),
        arguments("{`a`:".repeat(100_000), "nesting depth (201)"),
        arguments("[".repeat(100_000), "nesting depth (201) exceeds the maximum allowed (200)"),
        arguments("{`x`:1,`t`:`" + "a".repeat(17 << 20) + "`}", "passes a limit"),
        arguments(
            "{`v`:[" + "1,".repeat(1 << 20) + "1]}\n{}", "more than 1048576 values, the limit"),
        arguments(
            "n,v\n1,[0.1 0.2 ... 0.9]\n2,[0.3 0.1 ... 0.2]\n",
            "line 2, column `v`: the list was shortened with `...`"),
        arguments(
            "v\n" + "[1 2]\n".repeat(4) + "[1 2 3]\n",
            "line 6, column `v`: the list has 3 values, but 2 are expected"),
        arguments("v\n[1 2]\n[1 nan]\n", "line 3, column `v[1]`: the value is missing"),
        arguments("v\n[1 2]\n[1 2O]\n", "`[1 2O]` is not a list of numbers"),
        arguments("a,[1,2,3]\nb,[4,5,6]\n", "starts a list of numbers that never ends"),
        arguments("3 2\na 1.5 2\nb 3 4\n", "states 3 words, but there are 2"),
        arguments("2 2\na 1.5 2\nb 3.5 4 5\n", "line 3: there are more than 2 numbers"),
        arguments(arff + "3\n", "line 6: there are 1 values for 2 attributes"),
        arguments(arff + "3,4,5\n", "line 6: there are more values"),
        arguments(arff + "3,?\n", "line 6, column `y`: the value is missing"),
        arguments(arff + "{2 1}\n", "`2` is not an index from 0 to 1"),
        arguments(arff + "{1 1\n", "a brace is opened and never closed"),
        arguments("@relation r\n@attribute x real\n", "ends before @data"),
        arguments(
            "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 3\n",
            "a Matrix Market file, which is not read; convert it with"),
        arguments("<?xml version=`1.0`?><a/>", "pandas.read_xml"),
        arguments("ARROW1\0\0", "pandas.read_feather"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesThePlaceAndTheCause(String text, String message) throws IOException {
    assertRefused(message.replace('`', '"'), text(text));
  }

  @Test
  void takesOneArrayForARowOfAModelAndElseForAColumn() throws IOException {
    assertReads(new double[][] {{1}, {2}}, text("[1,2]"));
    assertReads(
        new double[][] {{1, 2}},
        "",
        DataFile.reader().forModel(2, List.of(), new double[0], new double[0]),
        text("[1,2]"));
  }

  @Test
  void readsAKeyThatComesLateOrLiesInsideIfItIsNamed() throws IOException {
    Path file = text("{`x`:1,`m`:{`z`:5}}\n".repeat(300) + "{`x`:1,`y`:2,`m`:{`z`:6}}");
    assertReads(
        new double[][] {{2, 6}}, "", DataFile.reader().columns("y", "m.z").missing("skip"), file);
    assertRefused("no row has that key", () -> DataFile.reader().ignore("y", "w").read(file));
  }

  @Test
  void givesSparseInstancesTheFirstValueOfANominalAttribute() throws IOException {
    Path file =
        text("@relation r\n@attribute c {no,yes}\n@attribute b {0,1}\n@data\n{}\n{0 yes,1 1}\n");
    assertReads(new double[][] {{1, 0, 0}, {0, 1, 1}}, "", DataFile.reader().categories("c"), file);
  }

  @Test
  void carriesWordsAndLongIdsExactly() throws IOException {
    try (DataFile words = DataFile.reader().carry("word").read(text("2 2\n` 1.5 -2\n1990 3 4\n"));
        DataFile ids =
            DataFile.reader()
                .carry("id")
                .read(text("{`id`:9007199254740993,`x`:1}\n".repeat(300)))) {
      assertEquals(List.of("\"", "1990"), List.of(words.text("word", 0), words.text("word", 1)));
      assertEquals(
          List.of("9007199254740993", "9007199254740993"),
          List.of(ids.text("id", 0), ids.text("id", 299)));
    }
  }

  private Path text(String text) throws IOException {
    return Fixtures.write(folder, text.replace('`', '"'));
  }
}
