<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" expand-text="yes">
  <xsl:output method="html" indent="yes"/>
  <xsl:template match="/">
    <html><body>
      <xsl:for-each-group select="//book" group-by="author">
        <xsl:sort select="current-grouping-key()"/>
        <h2>{upper-case(current-grouping-key())}: {format-number(sum(current-group()/@price), '#,##0.00')}</h2>
        <ol><xsl:apply-templates select="current-group()"/></ol>
      </xsl:for-each-group>
    </body></html>
  </xsl:template>
  <xsl:template match="book">
    <li><xsl:number format="i. "/>{replace(title, '(\w+)$', '[$1]')}, {format-date(xs:date(@bought), '[D1o] [MNn] [Y]')}</li>
  </xsl:template>
</xsl:stylesheet>
