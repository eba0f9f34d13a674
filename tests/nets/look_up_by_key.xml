<!-- NATIVE. A table is filled and then emptied in another order, three times over. Keys that are 256 apart have the
     same lowest byte, and a place with more than 32 tokens is searched in another way. Each of three `serve` then
     gets two or more jobs at once, among those of the others. `spend` reads one row by its key, and so fires for
     each of its three coins.

     n=5 stride=1     ==> dead value.count=15 value.mean=2 served.count=15 served.mean=2
                           ... spent.count=3
     n=32 stride=256  ==> dead value.count=96 value.mean=31/2 served.count=96 served.mean=31/2
     n=33 stride=1    ==> dead value.count=99 value.mean=16 served.count=99 served.mean=16
     n=100 stride=128 ==> dead value.count=300 value.mean=99/2 served.count=300 served.mean=99/2
-->
<module>
  <param name="n" type="int" default="5">Rows. It is no multiple of 7.</param>
  <param name="stride" type="int" default="1">From one key to the next.</param>
  <declare>
    colset step = product int * int timed;
    colset row = product int * int timed;
    var round, i, v : int;
  </declare>

  <place name="filling" colset="step">(1, 0)</place>
  <place name="emptying" colset="step"/>
  <place name="table" colset="row"/>
  <place name="jobs" colset="row"/>

  <transition name="fill">
    <in place="filling">(round, i)</in>
    <out place="table">(i * stride, i) @+ i mod 2</out>
    <out place="filling">if n > i + 1 then 1`(round, i + 1) @+ 1 else empty</out>
    <out place="emptying">if n > i + 1 then empty else 1`(round, 0) @+ 2</out>
  </transition>

  <transition name="take">
    <in place="emptying">(round, i)</in>
    <in place="table">(7 * i mod n * stride, v)</in>
    <out place="jobs">(v mod 3 * stride, v) @+ n - i</out>
    <out place="emptying">if n > i + 1 then 1`(round, i + 1) @+ 1 else empty</out>
    <out place="filling">if n > i + 1 orelse round = 3 then empty else 1`(round + 1, 0) @+ 1</out>
  </transition>
  <assert name="is_that_row" transition="take">v = 7 * i mod n</assert>
  <monitor name="value" transition="take">v</monitor>

  <for var="key" in="[0, stride, 2 * stride]">
    <transition name="serve[key]" priority="P_LOW + key"><in place="jobs">(key, v)</in></transition>
    <assert name="is_its_job" transition="serve[key]">v mod 3 * stride = key</assert>
    <monitor name="served" transition="serve[key]">v</monitor>
  </for>

  <place name="prices" colset="row">(stride, 1) @+ 1</place>
  <place name="coins" colset="int">3`1</place>
  <transition name="spend"><read place="prices">(stride, v)</read><in place="coins">i</in></transition>
  <monitor name="spent" transition="spend"/>
</module>
