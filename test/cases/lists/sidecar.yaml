# JSON that was converted from XML: a lone value for an array, and a repeated key.
types:
  Article: { samples: [article.json] }
rules:
  Article.author: { as: list }
  Article.keyword: { as: repeated }
