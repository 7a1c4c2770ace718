SELECT region, COUNT(*), SUM(taxed(amount)), MAX(made) FROM sale GROUP BY region ORDER BY 3 DESC
SELECT MONTHNAME(made), TO_CHAR(made, 'YYYY-MM') FROM sale WHERE id < 3
INSERT INTO sale(id) VALUES 1
SHUTDOWN
