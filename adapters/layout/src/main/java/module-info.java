/** Routes grid netlists, LEF/DEF designs and GDSII. Only {@link org.flatroute} is API. */
module org.flatroute {
  requires transitive org.flatroute.engine;
  requires TinfourCore;
  requires com.fasterxml.jackson.core;
  requires org.apache.commons.csv;
  requires org.eclipse.collections.impl;
  requires org.locationtech.jts;
  requires org.slf4j;

  exports org.flatroute;

  uses org.flatroute.Format;
}
