using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddViewportHub()
    .AddHandler<Columns>()
    .AddBoundary(Boundary.Width("wide", at: 768));
var app = builder.Build();
app.MapViewportHub();   // the script and the page hub; never the admin API
app.MapGet("/", (HttpContext http) => http.GetViewport().Matches("wide") ? "table" : "cards");
app.Run();

class Columns : IBreakpointHandler
{
    public async ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken)
    {
        if (context.Crossing.Id == "wide")
            await context.Page.SendAsync("columns", context.Crossing.Matches ? 3 : 1, cancellationToken);
    }
}
