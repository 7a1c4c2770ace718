<#macro row item n><tr class="${(n % 2 == 0)?then('even', 'odd')}"><td>${item.name?cap_first}<td>${item.price?string["#,##0.00"]}<td>${item.times(3)}</#macro>
<h1>${customer?upper_case}, ${date?string("d MMMM yyyy")}</h1>
<#list items?sort_by("price")?filter(item -> item.price gt 1) as item>
  <@row item item?index/>
<#else>none
</#list>
<#list notes as key, value>${key}=${value}<#sep>, </#list> ${missing!"no note"} ${"a1b22"?replace("[0-9]+", "#", "r")}
