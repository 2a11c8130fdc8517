package sparkbook.plot.canvas;

import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.CategoryStyler;
import org.knowm.xchart.style.DialStyler;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.PieStyler;
import org.knowm.xchart.style.RadarStyler;
import org.knowm.xchart.style.Styler;

/** One of the fonts of a chart's style, such as the legend's, and the way to replace it. */
record FontSlot(Font font, Consumer<Font> setter) {
  static List<FontSlot> of(Styler styler) {
    List<FontSlot> slots = new ArrayList<>();
    slots.add(new FontSlot(styler.getBaseFont(), styler::setBaseFont));
    slots.add(new FontSlot(styler.getChartTitleFont(), styler::setChartTitleFont));
    slots.add(new FontSlot(styler.getLegendFont(), styler::setLegendFont));
    slots.add(new FontSlot(styler.getAnnotationTextFont(), styler::setAnnotationTextFont));
    slots.add(
        new FontSlot(styler.getAnnotationTextPanelFont(), styler::setAnnotationTextPanelFont));
    if (styler instanceof AxesChartStyler axes) {
      slots.add(new FontSlot(axes.getAxisTitleFont(), axes::setAxisTitleFont));
      slots.add(new FontSlot(axes.getAxisTickLabelsFont(), axes::setAxisTickLabelsFont));
    }
    if (styler instanceof CategoryStyler bars) {
      slots.add(new FontSlot(bars.getLabelsFont(), bars::setLabelsFont));
    } else if (styler instanceof HeatMapStyler map) {
      slots.add(new FontSlot(map.getValueFont(), map::setValueFont));
    } else if (styler instanceof PieStyler pie) {
      slots.add(new FontSlot(pie.getLabelsFont(), pie::setLabelsFont));
      slots.add(new FontSlot(pie.getSumFont(), pie::setSumFont));
    } else if (styler instanceof RadarStyler radar) {
      slots.add(new FontSlot(radar.getRadiiTitleFont(), radar::setRadiiTitleFont));
    } else if (styler instanceof DialStyler dial) {
      slots.add(new FontSlot(dial.getAxisTitleFont(), dial::setAxisTitleFont));
      slots.add(new FontSlot(dial.getLabelsFont(), dial::setLabelFont));
    }
    slots.removeIf(slot -> slot.font == null);
    return slots;
  }
}
