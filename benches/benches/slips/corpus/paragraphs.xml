<paragraphs>
  <p>Note: the pump must be primed before its first run.</p>
  <p>The kit has three parts: a base, a mast and a sail.</p>
  <p>We left at dawn; by noon the fog had lifted.</p>
  <p>The ferry leaves at 7:45 and returns at 18:10.</p>
  <p>Mix the paint at a ratio of 3:1, and stir it well.</p>
  <p>Bring the following: flour; two eggs; a pinch of salt.</p>
  <p>She called it "the best of a bad lot" and bought it anyway.</p>
  <p>"Come in," he said. "The kettle is on."</p>
  <p>The shelf is 30" wide and 12" deep.</p>
  <p>Use a 2" brush for the corners.</p>
  <p>The source is at https://example.org/tools, under the usual licence.</p>
  <p>Write to the office &lt;office@example.org&gt; if the key is lost.</p>
  <p>Earlier surveys [3] found the same, though one [7] did not.</p>
  <p>The letter says that they "recieved [sic] no answer" that year.</p>
  <p>Press &lt;Enter&gt; to accept the default, or &lt;Esc&gt; to go back.</p>
  <p>Replace &lt;username&gt; with the name that you sign in with.</p>
  <p>A List&lt;String&gt; keeps its order, and a Set&lt;String&gt; does not.</p>
  <p>The function returns a Map&lt;K, V&gt; with one entry for each key.</p>
  <p>Call std::sort on the range, and then remove the duplicates.</p>
  <p>The loop ends when i &lt; n no longer holds.</p>
  <p>If x &gt; 0 and y &lt; 0, the point lies in the fourth quadrant.</p>
  <p>The set {2, 3, 5} holds the first three primes.</p>
  <p>An empty object is written {} and an empty array is written [].</p>
  <p>The greeting uses the placeholder {name}, which is filled in later.</p>
  <p>Set the variable to ${HOME}/bin before you start the shell.</p>
  <p>The installer puts it in C:\Programs\Garden by default.</p>
  <p>Each line ends in \n, whatever the system.</p>
  <p>Choose File &gt; Export &gt; Image, and pick a folder.</p>
  <p>The arrow -&gt; points from the cause to its effect.</p>
  <p>Values in the interval [0, 1) are left as they are.</p>
  <p>Warning: do not open the case while the lamp is lit.</p>
  <p>There was one rule: nobody spoke before breakfast.</p>
  <p>Some prefer tea; others, coffee; a few, neither.</p>
  <p>The verse is from John 3:16, in an old translation.</p>
  <p>Her book, Tides: A Short History, is out of print.</p>
  <p>The server listens on localhost:8080 unless told otherwise.</p>
  <p>Put the options under the [server] heading of the file.</p>
  <p>The first element is items[0], and the last is items[n - 1].</p>
  <p>The call print("done") writes one line.</p>
  <p>The reply is {"ok": true} when all is well.</p>
  <p>The &lt;title&gt; element names the page in the browser's tab.</p>
  <p>Temperatures &lt;5 °C slow the growth, and those &gt;30 °C stop it.</p>
  <p>The result was significant (p &lt; 0.05; n = 48).</p>
  <p>Several studies agree (Moss 2011; Reed 2014; Vale 2019).</p>
  <p>Question: why does bread go stale? Answer: its starch sets.</p>
  <p>Every statement ends with a semicolon (;), even the last.</p>
  <p>A block starts with an opening brace, {, on the same line.</p>
  <p>Run the command as follows:</p>
  <p>Ingredients (for four): rice, leeks and a lemon.</p>
  <p>The sign read "Closed: back at two", so we waited.</p>
  <p>Mark a test with #[test] and run the suite again.</p>
  <p>Press the # key to hear the menu again.</p>
  <p>The syntax is copy [options] &lt;source&gt; &lt;target&gt;, in that order.</p>
  <p>The pattern \d+ matches one or more digits.</p>
  <p>Shifting with &lt;&lt; doubles the number, and &gt;&gt; halves it.</p>
  <p>It rained all week :) but we went anyway.</p>
  <p>The score stood at 2:2; then came the penalty.</p>
  <p>Use the rule a { color: red; } to colour every link.</p>
  <p>He wrote "yes" in one box and "no" in the other; both were counted.</p>
  <p>See the guide [in French] for details: it covers older models too.</p>
</paragraphs>
