using Blazor.Components;
using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.Services.AddViewportHub()
    .AddBoundaries(Presets.Bootstrap)
    .AddBlazor();

var app = builder.Build();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapViewportHub();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
app.Run();
