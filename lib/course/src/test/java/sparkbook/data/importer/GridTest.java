package sparkbook.data.importer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkbook.data.DataTestBase.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkbook.data.importer.values.Option;

/** Where the table lies in a text, and which type each column has. In a text, ¶ ends a line. */
class GridTest {
  @TempDir Path folder;

  private Parsed read(String text, String... settings) throws IOException {
    return Parsed.of(
        Files.writeString(folder.resolve("in.csv"), text.replace('¶', '\n')), settings);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          Sales,,¶from,2024-01-01,¶,x,y¶0,5,a¶1,6,b => column_1 long|x long|y string => 0|5|a 1|6|b
          Report, March¶¶a,b¶1,7¶2,5 => a long|b long => 1|7 2|5
          sep=;¶a;b¶1;7¶2;5 => a long|b long => 1|7 2|5
          "Source","Survey",¶¶"Updated","2024-01-31",¶¶"Land","Code","1960","1961",¶"Peru","PE","","7.5",¶"Mali","ML","3","4.5", => Land string|Code string|1960 long|1961 double => Peru|PE|null|7.5 Mali|ML|3|4.5
          a,,c¶1,2,7¶4,9,6 => a long|column_2 long|c long => 1|2|7 4|9|6
          x\ty¶Mazda\t1\ta¶Fiat\t2\tb => column_1 string|x long|y string => Mazda|1|a Fiat|2|b
          "x","y"¶"7",1,"a"¶"3",2,"b" => column_1 long|x long|y string => 7|1|a 3|2|b
          "x" "y"¶"Mazda RX4" 21 6¶"Fiat 128" 32.4 4 => column_1 string|x double|y long => Mazda RX4|21|6 Fiat 128|32.4|4
          land,1990,2000,2019¶Peru,5,7,1¶Mali,6,9,2 => land string|1990 long|2000 long|2019 long => Peru|5|7|1 Mali|6|9|2
          land,area,2020¶Peru,5,7¶Mali,6,9 => land string|area long|2020 long => Peru|5|7 Mali|6|9
          0,1,2¶5,3,1¶0,1,2¶7,1,4 => 0 long|1 long|2 long => 5|3|1 0|1|2 7|1|4
          A,1990,1995¶B,1991,1999¶C,1980,2001 => column_1 string|column_2 long|column_3 long => A|1990|1995 B|1991|1999 C|1980|2001
          p,x¶e,x¶p,y¶p,z¶e,x => column_1 string|column_2 string => p|x e|x p|y p|z e|x
          name,city¶Ann,York¶Bo,Leeds => name string|city string => Ann|York Bo|Leeds
          a,b¶1,x¶a,b¶2,y => a long|b string => 1|x 2|y
          n\tsms¶1\t"hi¶2\tso "x" => n long|sms string => 1|"hi 2|so "x"
          n,say¶1,"a \\"b\\" c"¶2,d => n long|say string => 1|a "b" c 2|d
          n,path¶1,"C:\\"¶2,"a \\""b" => n long|path string => 1|C:\\ 2|a \\"b
          n,item¶1,5" nail¶2,"6"" nail" => n long|item string => 1|5" nail 2|6" nail
          n,note¶1,"a¶b, c"¶2,d => n long|note string => 1|a¶b, c 2|d
          fee¶1,5¶2,25 => fee double => 1.5 2.25
          note¶so good¶no good => note string => so good no good
          name¶Smith, J¶Lee, K => name string => Smith, J Lee, K
          day¶3 May 2020¶4 May 2020 => day date => 2020-05-03 2020-05-04
          1,5;2,5¶3,5;4,25 => column_1 double|column_2 double => 1.5|2.5 3.5|4.25
          Land;Quote¶Nord;4,5¶Ost;3,5¶Quelle: Amt, 2020¶* Stand, heute => Land string|Quote double => Nord|4.5 Ost|3.5
          id,tags¶1,a;b¶2,c;d => id long|tags string => 1|a;b 2|c;d
          a;b¶1.500;0,5¶20;1 => a long|b double => 1500|0.5 20|1
          a,b¶5%,1-¶5,2 => a string|b long => 5%|-1 5|2
          a,b¶$1,+5¶€2,-3 => a string|b long => $1|5 €2|-3
          zip,card¶01234,12345678901234567¶98765,2 => zip string|card string => 01234|12345678901234567 98765|2
          n,sex¶1,male¶NA,NA¶3,None => n long|sex string => 1|male null|null 3|None
          n,land¶1,ZA¶NA,NA¶3,BW => n long|land string => 1|ZA null|NA 3|BW
          n,name¶1,NULL¶..,N/A¶3,#N/A => n long|name string => 1|NULL null|N/A 3|null
          n,doors¶1,2¶2,5more¶3,4¶4,5more => n long|doors string => 1|2 2|5more 3|4 4|5more
          bill,n¶536365,1¶536366,1¶C536379,1¶536370,1 => bill string|n long => 536365|1 536366|1 C536379|1 536370|1
          n,due¶1,1/13/29¶2,2/1/24 => n long|due date => 1|2029-01-13 2|2024-02-01
          n,born¶1,1/13/35¶2,2/1/64 => n long|born date => 1|1935-01-13 2|1964-02-01
          n,at¶1,01.02.2024¶2,03.02.2024 => n long|at date => 1|2024-02-01 2|2024-02-03
          q,n¶average,1¶Total,2¶Total,9¶good,4 => q string|n long => average|1 Total|2 Total|9 good|4
          q,n¶Mint,67¶Max,90¶Total,32 => q string|n long => Mint|67 Max|90 Total|32
          q,n,m¶A,1,10¶B,2,20¶C,3,30 => q string|n long|m long => A|1|10 B|2|20 C|3|30
          q,n¶A,1¶B,2¶Total,3 => q string|n long => A|1 B|2
          q,n¶A,10.4¶B,20.4¶C,30.4¶¶Total,61¶Source: survey => q string|n double => A|10.4 B|20.4 C|30.4
          q,n¶A,100¶B,200¶C,350¶,650 => q string|n long => A|100 B|200 C|350
          land,a¶Peru,5¶Mali,6¶North Korea,¶Source: survey,¶,* estimated¶All figures are rounded., => land string|a long => Peru|5 Mali|6 North Korea|null
          land,a¶Peru,5¶Mali,6¶Chad,2¶¶Source: Office, 2020 => land string|a long => Peru|5 Mali|6 Chad|2
          year,a¶2001,5¶2002,6¶Provisional figures, => year long|a long => 2001|5 2002|6
          text,label¶win a prize,spam¶see you,ham¶are you coming home tonight, => text string|label string => win a prize|spam see you|ham are you coming home tonight|null
          a,b¶¶1,x¶¶2,y¶¶,z => a long|b string => 1|x 2|y null|z
          {"z": NaN, "y": 1, "x": [1]}¶{"z": 1.125, "X": true}¶{} => z double|y long|x string|X_2 boolean => null|1|[1]|null 1.125|null|null|1 null|null|null|null
          """)
  void anOrdinaryFileNeedsNoSetting(String text, String types, String rows) throws IOException {
    Parsed table = read(text);
    assertThat(table.types()).isEqualTo(types);
    assertThat(String.join(" ", table.lines())).isEqualTo(rows.replace('¶', '\n'));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          w,k¶kg,-¶1,a¶2,b¶3,a => HEADER=1-2 => 1|a 2|b 3|a
          ,2019,,2020,¶who,a,b,a,b¶Ann,1,9,3,4¶Bo,5,2,7,8 => HEADER=1-2 => Ann|1|9|3|4 Bo|5|2|7|8
          name,,city¶Ann,Lee,York¶Bo,Kim,Leeds => HEADER=1 => Ann|Lee|York Bo|Kim|Leeds
          site,10,20,30¶a,5,1,7¶b,6,9,2 => HEADER=1 => a|5|1|7 b|6|9|2
          land,2020¶Peru,5¶Mali,6 => HEADER=1 => Peru|5 Mali|6
          Ann,unknown,3¶Bo,4,5¶Cy,6,1¶Di,7,2 => HEADER=none => Ann|unknown|3 Bo|4|5 Cy|6|1 Di|7|2
          id,month¶1,5,7¶2,6,9 => HEADER=1 => 1|5|7 2|6|9
          item,price, USD¶a,1¶b,2 => HEADER=1 => a|1|null b|2|null
          a,b¶x,1¶y,2¶¶c,d¶z,3¶w,4 => FOOTER=5 => x|1 y|2
          a,b,c¶x,1,1¶y,2,5¶z,3,1¶v,2,8¶w,4,2¶¶d,e¶k,3¶l,4 => FOOTER=8 => x|1|1 y|2|5 z|3|1 v|2|8 w|4|2
          q,n¶A,1¶B,2¶C,3¶D,6 => FOOTER=none => A|1 B|2 C|3 D|6
          n,q¶1,a¶2,b¶3,Subtotal¶4,c¶7,Total => FOOTER=none => 1|a 2|b 3|Subtotal 4|c 7|Total
          q,n¶A,10¶B,20¶C,40¶Total,70¶Share,1 => FOOTER=5 => A|10 B|20 C|40
          a,b;c¶d,e;f => SEPARATOR=; => d,e|f
          n,day¶1,1/2/24¶2,3/4/24 => DATE_ORDER=DMY => 1|2024-02-01 2|2024-04-03
          n,day¶1,23-02-03¶2,24-11-25 => DATE_ORDER=YMD => 1|2023-02-03 2|2024-11-25
          n,k¶2.283,a¶994,b => DECIMAL=comma => 2283|a 994|b
          n;k¶1.5;a¶2.5;b¶3,5;c¶4.5;d => TYPES=n=string => 1.5|a 2.5|b 3,5|c 4.5|d
          n,k¶1,a¶2,b¶１２,c¶4,d¶3,e¶1,f¶2,g¶1,h¶2,i¶1,j => MAX_REJECTED=10 => 1|a 2|b null|c 4|d 3|e 1|f 2|g 1|h 2|i 1|j
          n,k¶1,"a¶2,b"¶3,c => QUOTES=csv => 1|a¶2,b 3|c
          n,k¶1,"a¶2,"b"¶3,c => QUOTES=none => 1|"a 2|"b" 3|c
          n,k,m¶1,a,5¶2,b,6¶3,c => MAX_REJECTED=34 => 1|a|5 2|b|6
          """)
  void whatIsNotProvedStopsAndNamesItsCure(String text, String cure, String rows)
      throws IOException {
    assertRefused(() -> read(text), cure.substring(0, cure.indexOf('=') + 1));
    String[] settings =
        text.startsWith("Ann") ? new String[] {cure, "TYPES=column_2=string"} : new String[] {cure};
    assertThat(String.join(" ", read(text, settings).lines())).isEqualTo(rows.replace('¶', '\n'));
  }

  @Test
  void theWholeFileDecides() throws IOException {
    Parsed table = read("n,day,note¶" + "1,1/2/2024,a¶".repeat(30_000) + "1.5,13/2/2024,\"b¶c\"¶");
    assertThat(table.types()).isEqualTo("n double|day date|note string");
    assertThat(table.lines())
        .hasSize(30_001)
        .startsWith("1|2024-02-01|a")
        .endsWith("1.5|2024-02-13|b\nc");
    String evenAtFirst = "a,b;c¶" + "d,e;f¶".repeat(60_000);
    assertThat(read(evenAtFirst + "g,h,i;j¶").types()).isEqualTo("a,b string|c string");
    assertThat(read("{\"a\": 1}¶".repeat(40_000) + "{\"late\": true}¶").types())
        .isEqualTo("a long|late boolean");
  }

  @Test
  void aByteThatDoesNotDecodeStopsAtItsLineWhereverItIs() throws IOException {
    byte[] text =
        ("city,n\r\n" + "Brno,4\r\n".repeat(50_000) + "Łódź,1\r\n").getBytes("windows-1250");
    Path file = Files.write(folder.resolve("late.csv"), text);
    assertRefused(() -> Parsed.of(file), "UTF-8 in line 50,002.", "ENCODING=");
    assertThat(Parsed.of(file, "ENCODING=windows-1250").lines()).endsWith("Łódź|1");
  }

  @Test
  void typesAreSetByName() throws IOException {
    Parsed table =
        read(
            "ZIP,day,\"a, b\"¶1234,20240131,5¶98765,20240201,6",
            "TYPES=zip=string, day=date,a, b=double");
    assertThat(table.types()).isEqualTo("ZIP string|day date|a, b double");
    assertThat(table.lines()).containsExactly("1234|2024-01-31|5", "98765|2024-02-01|6");
    assertRefused(() -> read("a,b¶1,2", "TYPES=c=long"), "no column \"c\"", "a, b");
    assertRefused(() -> read("a,b¶1,2", "TYPES=a=text"), "TYPES must be", "a=text");
  }

  @Test
  void aCureIsSafeToPasteIntoAShellAndACell() {
    assertThat(Option.SHEET.cure("it's \"$x\""))
        .isEqualTo(
            "SHEET='it'\\''s \"$x\"' (in a cell, add .option(\"SHEET\", \"it's \\\"$x\\\"\") to the source)");
  }

  @Test
  void theLimitsAreNamed() {
    String wide = IntStream.range(0, 30_000).mapToObj(at -> "c" + at).collect(joining(","));
    assertRefused(() -> read(wide + "¶1"), "1,000 columns");
    assertRefused(() -> read(wide.substring(0, 9000) + "¶1"), "1,000 columns");
    assertThatThrownBy(() -> read("a,b¶" + "1,2¶".repeat(99_999) + "x".repeat(3_000_000)))
        .hasMessageContaining("line 100,001 past the limit of 1,000,000 characters")
        .hasMessageNotContaining("quote");
    assertRefused(() -> read("a,b¶1,\"2¶" + "3,4¶".repeat(300_000)), "quote in line 2");
  }
}
