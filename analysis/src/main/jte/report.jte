@import org.fairgrid.analysis.Summary
@import org.fairgrid.analysis.internal.chart.Figure
@param Page page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${page.title()} · FairGrid</title>
@template.style()
</head>
<body>
<main>
<header>
  <p class="product">FairGrid</p>
  <h1>${page.title()}</h1>
  <p class="muted">${page.subtitle()}</p>
</header>
<section class="verdict ${page.verdict().tone()}">
  <h2>${page.verdict().headline()}</h2>
  @for(String sentence : page.verdict().details())
  <p>${sentence}</p>
  @endfor
</section>
@if(!page.measures().isEmpty())
<dl class="measures">
  @for(Summary.Measure measure : page.measures())
  <div><dt>${measure.label()}</dt><dd>${measure.value()}</dd></div>
  @endfor
</dl>
@endif
<nav>
  @for(Page.Section section : page.sections())
  <a href="#${section.anchor()}">${section.title()}</a>
  @endfor
</nav>
@for(Page.Section section : page.sections())
<section id="${section.anchor()}">
  <h2>${section.title()}</h2>
  <div class="grid">
    @for(Figure figure : section.figures())
    @template.figure(figure)
    @endfor
    @for(Page.Table table : section.tables())
    @template.table(table)
    @endfor
  </div>
</section>
@endfor
<footer class="muted">${page.footer()}</footer>
</main>
</body>
</html>
