<module implements="traffic">
  <doc>To the node whose number has this one's bits rotated left by one.</doc>
  <import name="unweighted"/>
  <require test="is_power_of_two nodes">shuffle needs width * height to be a power of two.</require>

  <declare>val goal = node (2 * number here mod nodes + 2 * number here div nodes)</declare>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">if_allowed goal</out>
  </transition>
</module>
