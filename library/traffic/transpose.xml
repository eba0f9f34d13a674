<module implements="traffic">
  <doc>From (x, y) to (y, x).</doc>
  <import name="unweighted"/>
  <require test="width = height">transpose needs a square: make width and height equal.</require>

  <declare>val goal = (#2 here, #1 here)</declare>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">if_allowed goal</out>
  </transition>
</module>
