package sparkbook.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          New York;Boston | new  YORK | New York
          New York;Boston | New\u00a0York | New York
          New York;Boston | Paris | Paris
          a;A | A | A
          true;false | yes | true
          true;false | 0 | false
          Y;N | TRUE | Y
          1;0 | No | 0
          Yes;No;No phone | false | No
          Yes;No;No phone | 1 | 1
          M;F | no | no
          M;F | 0 | 0
          01234;90210 | 1234 | 01234
          1234;90210 | 01234 | 1234
          1;2;3 | 2.0 | 2
          01;001 | 1 | 1
          NA;NZ | na | NA
          NA;NZ | N/A |
          """)
  void aValueIsSpeltAsInTrainingOnlyIfItIsPlainlyTheSame(String known, String text, String right) {
    assertThat(new Spellings(List.of(known.split(";", -1))).call(text)).isEqualTo(right);
  }
}
