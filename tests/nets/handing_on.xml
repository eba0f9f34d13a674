<!-- NATIVE. A pipeline, which native code fuses. Item i of 1,000 comes out as 2i + 1. Every tenth is sent twice, so
     then a stage has a token left; and every fourth wakes `audit`, which must go before `double` has fired.

     ==> dead firings=4450 out.count=1100 out.mean=1103100/1100 audited.count=250 audited.mean=502
     steps=7 ==> steps firings=7 out.count=1 out.mean=3
-->
<module>
  <declare>
    colset clock = int timed;
    colset numbers = list int;
    var i, last : int;
    var l : numbers;
  </declare>

  <place name="clock" colset="clock">1</place>
  <place name="raw" colset="int"/>
  <place name="doubled" colset="numbers"/>
  <place name="summed" colset="int"/>
  <place name="due" colset="int"/>
  <place name="seen" colset="int">0</place>

  <transition name="make">
    <in place="clock">i</in>
    <out place="clock">if 1000 > i then 1`(i + 1) @+ 1 else empty</out>
    <out place="raw">i</out>
    <out place="doubled">if i mod 10 = 0 then 1`[i, i] else empty</out>
    <out place="due">if i mod 4 = 0 then 1`i else empty</out>
  </transition>

  <transition name="double"><in place="raw">i</in><out place="doubled">[i, i]</out></transition>
  <transition name="sum"><in place="doubled">l</in><out place="summed">foldl op+ 1 l</out></transition>

  <transition name="finish">
    <in place="summed">i</in>
    <in place="seen">_</in>
    <out place="seen">i</out>
  </transition>
  <monitor name="out" transition="finish">i</monitor>

  <transition name="audit" priority="P_HIGH"><in place="due">i</in><read place="seen">last</read></transition>
  <assert name="goes_first" transition="audit">last = 2 * (i - 1) + 1</assert>
  <monitor name="audited" transition="audit">i</monitor>
</module>
