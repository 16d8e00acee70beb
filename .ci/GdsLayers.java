import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.flatroute.LayoutOptions;
import org.flatroute.Picture;
import org.flatroute.Router;

/** Prints the metal that is read from each FILE L/D NETS.csv: a line for each, then one for each polygon. */
class GdsLayers {
  public static void main(String[] args) {
    Router router = Router.create();
    PrintStream out = System.out;
    for (int i = 0; i < args.length; i += 3) {
      LayoutOptions options =
          LayoutOptions.defaults()
              .withLayer(args[i + 1])
              .withWidth(BigDecimal.ONE)
              .withSpacing(BigDecimal.ONE)
              .withNetlist(Path.of(args[i + 2]));
      Picture picture = router.read(Path.of(args[i]), options).picture();
      out.println("layer " + picture.unitsPerMicron());
      out.println("die " + picture.die().collect(at -> at.x() + " " + at.y()).makeString(" "));
      for (Picture.Shape shape : picture.shapes()) {
        out.println(
            shape
                .rings()
                .collect(ring -> ring.collect(at -> at.x() + " " + at.y()).makeString(" "))
                .makeString(";"));
      }
    }
  }
}
