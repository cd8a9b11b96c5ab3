@import org.fairgrid.analysis.internal.chart.Figure
@import org.fairgrid.analysis.internal.version.ProductVersion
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
@if(!page.tiles().isEmpty())
<dl class="measures">
  @for(Page.Tile tile : page.tiles())
  <div><dt>${tile.label()}</dt><dd>${tile.value()}</dd></div>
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
  @if(!section.note().isEmpty())<p class="muted">${section.note()}</p>@endif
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
<footer class="muted">${page.footer()} Written by ${ProductVersion.withBuild()}.</footer>
</main>
</body>
</html>
