package sparkbook.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkbook.plot.Drawn.select;
import static sparkbook.plot.Drawn.withVector;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkbook.SparkbookException;
import sparkbook.plot.canvas.Theme;

class ImageGridTest {
  private static Plot<?> grid(int rows, String pixels) {
    return Charts.images(withVector(select("id FROM range(" + rows + ")"), pixels), "v", "id");
  }

  /** The box round all that has the colour of this series. */
  private static Rectangle painted(Plot<?> plot, int series) {
    BufferedImage image = Drawn.picture(plot);
    var box = new Rectangle(0, 0, -1, -1);
    for (int x = 0; x < image.getWidth(); x++) {
      for (int y = 0; y < image.getHeight(); y++) {
        if (image.getRGB(x, y) == Theme.color(series).getRGB()) {
          box.add(x, y);
        }
      }
    }
    return box;
  }

  @Test
  void aVectorIsDrawnLineByLineWithItsSigns() {
    Plot<?> plot = grid(1, "array(7, -7, 0, 0)");
    Rectangle positive = painted(plot, 0);
    Rectangle negative = painted(plot, 1);
    assertThat(positive.width).isGreaterThan(20);
    assertThat(negative.y).isEqualTo(positive.y);
    assertThat(negative.x).isGreaterThan(positive.x + positive.width);
  }

  @Test
  void theSixthPictureStartsANewLineAndHasAScaleOfItsOwn() {
    Plot<?> plot = grid(6, "array(CASE id WHEN 0 THEN 100 WHEN 5 THEN -1 ELSE 0 END)");
    assertThat(painted(plot, 1).x).isEqualTo(painted(plot, 0).x);
    assertThat(painted(plot, 1).y).isGreaterThan((int) painted(plot, 0).getMaxY());
    assertThat(plot.altText()).contains("0; 1; 2; 3; 4; 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|array(1)|from 1 to 40 rows",
        "41|array(1)|from 1 to 40 rows",
        "1|array(1, 2)|fill a square",
        "1|array(double('NaN'))|finite numbers"
      })
  void whatCannotBeDrawnIsRefused(int rows, String pixels, String cause) {
    assertThatThrownBy(() -> grid(rows, pixels))
        .isInstanceOf(SparkbookException.class)
        .hasMessageContaining(cause);
  }
}
