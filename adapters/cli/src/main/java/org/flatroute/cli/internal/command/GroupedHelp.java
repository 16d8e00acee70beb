package org.flatroute.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.cli.internal.job.InputOptions;
import org.flatroute.cli.internal.job.SolverOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a command's options under headings: its own, those of each mixin, and the general ones. */
final class GroupedHelp {
  private static final String GENERAL = "General";
  private static final String DEF = "The design, not for a grid";
  private static final String GDS = "The design, for GDSII only";

  private GroupedHelp() {}

  static void install(CommandLine command) {
    command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, GroupedHelp::render);
  }

  private static String render(CommandLine.Help help) {
    CommandSpec command = help.commandSpec();
    String own = command.name().equals("batch") ? "The batch" : "Outputs";
    Map<String, MutableList<OptionSpec>> groups = new LinkedHashMap<>();
    for (String heading :
        List.of(own, InputOptions.HEADING, DEF, GDS, SolverOptions.HEADING, GENERAL)) {
      groups.put(heading, Lists.mutable.empty());
    }
    for (OptionSpec option : command.options()) {
      String heading = option.inherited() ? GENERAL : own;
      for (Map.Entry<String, CommandSpec> mixin : command.mixins().entrySet()) {
        heading = mixin.getValue().options().contains(option) ? mixin.getKey() : heading;
      }
      String first = option.description().length == 0 ? "" : option.description()[0];
      OptionSpec shown = option;
      boolean gds = first.startsWith(InputOptions.GDS_ONLY);
      if (gds || first.startsWith(InputOptions.DEF_ONLY)) {
        String rest =
            first.substring((gds ? InputOptions.GDS_ONLY : InputOptions.DEF_ONLY).length());
        shown =
            option.toBuilder()
                .description(Character.toUpperCase(rest.charAt(0)) + rest.substring(1))
                .build();
        heading = gds ? GDS : DEF;
      }
      if (!option.hidden()) {
        groups.computeIfAbsent(heading, absent -> Lists.mutable.empty()).add(shown);
      }
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (heading, options) -> {
          if (options.notEmpty()) {
            text.append(String.format("%n%s:%n", heading));
            text.append(help.optionListExcludingGroups(options));
          }
        });
    return text.toString();
  }
}
