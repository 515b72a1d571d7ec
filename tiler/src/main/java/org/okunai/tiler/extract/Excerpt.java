package org.okunai.tiler.extract;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.okunai.tiler.extract.step.Entity;
import org.okunai.tiler.extract.step.Skeleton;

/**
 * A small IFC file with just the geometry of some jobs. IfcOpenShell opens it in a moment, so
 * workers stay small however large the model is, and one that crashes is cheap to replace.
 */
final class Excerpt {
  private static final String START =
      """
      ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');
      FILE_SCHEMA(('%s'));ENDSEC;DATA;
      #1=IFCCARTESIANPOINT((0.,0.,0.));
      #2=IFCAXIS2PLACEMENT3D(#1,$,$);
      #3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,%s,#2,$);
      #4=IFCLOCALPLACEMENT($,#2);
      #5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
      #6=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
      #7=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(%s),#5);
      #8=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(%s),#6);
      #9=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
      #10=IFCCONVERSIONBASEDUNIT(#9,.LENGTHUNIT.,'length',#7);
      #11=IFCCONVERSIONBASEDUNIT(#9,.PLANEANGLEUNIT.,'angle',#8);
      #12=IFCUNITASSIGNMENT((#10,#11));
      #13=IFCPROJECT('0000000000000000000000',$,'',$,$,$,$,(#3),#12);
      """;
  private static final double PRECISION_METRES = 1e-5;

  private final SourceModel model;
  private final StringBuilder text = new StringBuilder();
  private final Map<Integer, Integer> copied = new HashMap<>();
  private int last = 13;

  Excerpt(SourceModel model) {
    this.model = model;
    Units units = model.units();
    text.append(
        START.formatted(
            model.step().schema().name(),
            real(PRECISION_METRES / units.metres()),
            real(units.metres()),
            real(units.radians())));
  }

  /** Adds an item, and returns the number of the entity to mesh. */
  int add(Entity item, List<Part> cuts) {
    int solid = copy(item);
    if (cuts.isEmpty()) {
      return solid;
    }
    int host = product("IfcBuildingElementProxy", solid);
    for (Part cut : cuts) {
      int opening = product("IfcOpeningElement", mapped(cut));
      write("IFCRELVOIDSELEMENT(" + globalId() + ",$,$,$,#" + host + ",#" + opening + ")");
    }
    return host;
  }

  byte[] bytes() {
    return (text + "ENDSEC;END-ISO-10303-21;\n").getBytes(StandardCharsets.US_ASCII);
  }

  private int product(String ifcClass, int item) {
    int shape = write("IFCPRODUCTDEFINITIONSHAPE($,$,(#" + representation(item) + "))");
    int attributes = requireNonNull(model.step().schema().findEntity(ifcClass)).attributes().size();
    String rest = ",$".repeat(attributes - 7);
    return write(
        ifcClass.toUpperCase(Locale.ROOT)
            + "("
            + globalId()
            + ",$,$,$,$,#4,#"
            + shape
            + rest
            + ")");
  }

  private int representation(int item) {
    return write("IFCSHAPEREPRESENTATION(#3,'Body','SolidModel',(#" + item + "))");
  }

  /** A mapping rather than a placement, because it can also mirror and scale. */
  private int mapped(Part part) {
    int source = write("IFCREPRESENTATIONMAP(#2,#" + representation(copy(part.item())) + ")");
    int[] axes = new int[3];
    String[] scales = new String[3];
    for (int i = 0; i < 3; i++) {
      double[] axis = Matrices.column(part.matrix(), i);
      axes[i] = write("IFCDIRECTION(" + vector(axis) + ")");
      double scale = Matrices.length(axis);
      scales[i] = real(Math.abs(scale - 1) < 1e-9 ? 1 : scale);
    }
    double[] origin = Matrices.scale(Matrices.column(part.matrix(), 3), 1 / model.units().metres());
    int point = write("IFCCARTESIANPOINT(" + vector(origin) + ")");
    String operator =
        String.join(
            ",",
            "#" + axes[0],
            "#" + axes[1],
            "#" + point,
            scales[0],
            "#" + axes[2],
            scales[1],
            scales[2]);
    int target = write("IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM(" + operator + ")");
    return write("IFCMAPPEDITEM(#" + source + ",#" + target + ")");
  }

  /** {@link Fingerprints} has already checked that the references exist and do not loop. */
  private int copy(Entity entity) {
    Integer known = copied.get(entity.position());
    if (known != null) {
      return known;
    }
    Skeleton skeleton = entity.skeleton();
    int[] numbers = new int[skeleton.references().length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = copy(model.step().get(skeleton.references()[i]));
    }
    text.append('#')
        .append(++last)
        .append('=')
        .append(entity.type().name().toUpperCase(Locale.ROOT));
    int next = 0;
    for (byte b : skeleton.text()) {
      text.append((char) b);
      if (b == '#') {
        text.append(numbers[next++]);
      }
    }
    text.append(";\n");
    copied.put(entity.position(), last);
    return last;
  }

  private int write(String entity) {
    text.append('#').append(++last).append('=').append(entity).append(";\n");
    return last;
  }

  private String globalId() {
    return "'000000" + HexFormat.of().toHexDigits((long) last) + "'";
  }

  private static String vector(double[] v) {
    return "(" + real(v[0]) + "," + real(v[1]) + "," + real(v[2]) + ")";
  }

  private static String real(double value) {
    return NumberOutput.toString(value, true);
  }
}
