<module implements="traffic">
  <doc>From (x, y) to (x + 1, y + 1), wrapping round.</doc>
  <import name="unweighted"/>

  <declare>val goal = neighbour size (neighbour size here East) South</declare>

  <transition name="choose">
    <in place="wanted">_</in>
    <out place="goals">if_allowed goal</out>
  </transition>
</module>
