<module>
  <doc>Counts down, at random times.</doc>
  <param name="count" type="int" default="3" min="0" max="9"/>
  <declare>
    colset number = int timed;
    var n : number;
  </declare>

  <place name="left" colset="number">count</place>
  <transition name="tick">
    <guard>n > 0</guard>
    <in place="left">n</in>
    <out place="left">(n - 1) @+ discrete (1, 2)</out>
  </transition>
  <monitor name="ticks" transition="tick"/>
  <monitor name="latency" transition="tick">n</monitor>
</module>
