<module implements="traffic">
  <doc>To the node whose number has this one's bits inverted.</doc>
  <import name="unweighted"/>
  <require test="is_power_of_two nodes">bitcomp needs width * height to be a power of two.</require>

  <declare>val goal = node (nodes - 1 - number here)</declare>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">if_allowed goal</out>
  </transition>
</module>
