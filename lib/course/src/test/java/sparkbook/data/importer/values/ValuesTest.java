package sparkbook.data.importer.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.data.importer.values.Conventions.DateOrder;
import sparkbook.data.importer.values.Conventions.Decimal;
import sparkbook.data.sets.CourseData;

class ValuesTest {
  private static final Conventions US = conventions(Decimal.POINT, DateOrder.MDY);
  private static final Conventions EUROPE = conventions(Decimal.COMMA, DateOrder.DMY);
  private static final Conventions OPEN = conventions(Decimal.POINT, null);

  private static Conventions conventions(Decimal mark, DateOrder order) {
    return new Conventions(mark, order, 2068, null, Set.of());
  }

  @Test
  void numbersSurviveTheFormatsOfSeveralCountries() {
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value = (random.nextInt() >> random.nextInt(31)) / 1000.0;
      assertThat(Kind.NUMBER.read(NumberFormat.getInstance(Locale.US).format(value), US))
          .isEqualTo(value);
      for (Locale locale : List.of(Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("sv-SE"))) {
        assertThat(Kind.NUMBER.read(NumberFormat.getInstance(locale).format(value), EUROPE))
            .isEqualTo(value);
      }
    }
    assertThat(Kind.NUMBER.read("($1,200.50)", US)).isEqualTo(-1200.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "0x10", "1e999", "Infinity", "1.2.3", "12,34", "1 2", "(-5)"})
  void whatIsNoNumberIsUnreadable(String cell) {
    assertThatThrownBy(() -> Kind.NUMBER.read(cell, US)).isInstanceOf(Unreadable.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uuuu-MM-dd HH:mm:ss",
        "uuuu/M/d H:mm:ss",
        "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'",
        "MM/dd/uuuu hh:mm:ss a",
        "M/d/uu h:mm:ssa",
        "d-MMM-uu HH:mm:ss",
        "EEEE, MMMM d, uuuu h:mm:ss a",
        "uuuu MMM dd hh:mm:ss a",
        "uuuuMMdd HH:mm:ss"
      })
  void timesSurviveTheUsualSpellings(String pattern) {
    var random = new Random(2);
    for (int i = 0; i < 500; i++) {
      var time = LocalDateTime.of(2009, 1, 1, 0, 0).plusSeconds(random.nextInt(600_000_000));
      String cell = time.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
      assertThat(Kind.DATETIME.read(cell, US)).as(cell).isEqualTo(time);
      assertThat(Words.text(time))
          .isEqualTo(time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.US)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2015-02-30 10:00:00",
        "2015-01-01 24:30:00",
        "1/13/15 13:00 PM",
        "2015-01-01",
        "42005.5",
        "1/2/15 10:00",
        "2015-01-01 1x:00:00"
      })
  void whatIsNoCertainTimeIsUnreadable(String cell) {
    assertThatThrownBy(() -> Kind.DATETIME.read(cell, OPEN)).isInstanceOf(Unreadable.class);
  }

  @Test
  void plainNumbersAreTheNearestDoubles() {
    var random = new Random(3);
    for (int i = 0; i < 20_000; i++) {
      String cell =
          BigDecimal.valueOf(random.nextLong() >>> (1 + random.nextInt(63)), random.nextInt(19))
              .toPlainString();
      assertThat(Kind.NUMBER.read(cell, US)).as(cell).isEqualTo(Double.parseDouble(cell));
    }
  }

  @Test
  void anUnknownCategoryIsKeptAndAnUnknownRateIsNull() {
    assertThat(taxi("vendor_id").read(7L, US)).isEqualTo("7");
    assertThat(taxi("payment_type").read("-1", US)).isEqualTo("-1");
    assertThat(taxi("payment_type").read("Voucher", US)).isEqualTo("VOUCHER");
    assertThat(taxi("rate_code").read(99.0, US)).isNull();
  }

  private static Kind taxi(String column) {
    return CourseData.named("taxi").orElseThrow().definition().field(column).orElseThrow().kind();
  }
}
