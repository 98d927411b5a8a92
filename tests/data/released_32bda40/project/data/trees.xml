<project><item id="a"><name>Oak</name></item><item id="b"><name>Elm</name></item></project>
