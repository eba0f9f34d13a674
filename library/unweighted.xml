<module>
  <doc>For a traffic pattern that gives each source one goal.</doc>
  <import name="weights"/>

  <require test="null hotspots" warn="true">`hotspots` has no effect on this traffic pattern; only `uniform` has hotspots.</require>
</module>
