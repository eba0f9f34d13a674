<module implements="traffic">
  <doc>To the node whose number has this one's bits in reverse order.</doc>
  <import name="unweighted"/>
  <require test="is_power_of_two nodes">bitrev needs width * height to be a power of two.</require>

  <declare>
    fun reverse (n, range) = if range = 1 then 0 else n mod 2 * (range div 2) + reverse (n div 2, range div 2)
    val goal = node (reverse (number here, nodes))
  </declare>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">if_allowed goal</out>
  </transition>
</module>
