using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddViewportHub()
    .AddBoundary(Boundary.ScrollDepth("read", at: 90) with { Once = true })
    .AddHandler<ThankReader>(HandlerFilter.ForIds("read"));
var app = builder.Build();
app.UseFileServer();
app.MapViewportHub();
app.Run();

class ThankReader : IBreakpointHandler
{
    public async ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken)
    {
        if (context.Crossing.Matches)
            await context.Page.SendAsync("note", new { Text = "Thank you for reading." }, cancellationToken);
    }
}
