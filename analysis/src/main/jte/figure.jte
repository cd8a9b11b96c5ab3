@import org.fairgrid.analysis.internal.chart.Figure
@param Figure figure
<figure class="${figure.size().cssClass()}">
  <h3>${figure.title()}</h3>
  <ul class="legend">
    @for(Figure.LegendItem key : figure.legend())
    <li><svg width="18" height="12" aria-hidden="true" fill="${key.hex()}"><path d="${key.mark().outline()}"></path></svg>${key.label()}</li>
    @endfor
  </ul>
  @if(figure.phoneSvg().isEmpty())
  <div class="drawing">$unsafe{figure.svg()}</div>
  @else
  <div class="drawing desk">$unsafe{figure.svg()}</div>
  <div class="drawing phone">$unsafe{figure.phoneSvg()}</div>
  @endif
  @if(!figure.caption().isEmpty())
  <figcaption>${figure.caption()}</figcaption>
  @endif
</figure>
