package sparkbook;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import sparkbook.session.Settings;

class SettingsTest {
  @AfterEach
  void clear() {
    System.clearProperty("sparkbook.some_setting");
  }

  @Test
  void readsTheSystemProperty() {
    System.setProperty("sparkbook.some_setting", "a b");
    assertThat(Settings.get("SOME_SETTING")).contains("a b");
  }

  @Test
  void blankCountsAsUnset() {
    System.setProperty("sparkbook.some_setting", " ");
    assertThat(Settings.get("SOME_SETTING")).isEmpty();
  }
}
