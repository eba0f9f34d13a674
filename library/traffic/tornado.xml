<module implements="traffic">
  <doc>Just short of halfway round each axis.</doc>
  <import name="unweighted"/>

  <declare>
    fun shift (at, length) = (at + (length + 1) div 2 - 1) mod length
    val goal = (shift (#1 here, width), shift (#2 here, height))
  </declare>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">if_allowed goal</out>
  </transition>
</module>
