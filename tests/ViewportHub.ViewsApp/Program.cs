// What the samples do not cover: MVC, a path base, a hub under a prefix, a second site, and Blazor with an interactive router.
using ViewportHub;
using ViewportHub.ViewsApp.Components;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllersWithViews();
builder.Services.AddRazorComponents().AddInteractiveServerComponents();
builder.Services.AddViewportHub(options => options.FirstRender.SelectSite = _ => "shop")
    .AddBoundaries(Presets.Bootstrap, "shop")
    .AddBoundary(Boundary.Width("sticky", at: 800) with { Hysteresis = 100 }, "shop")
    .AddBoundary(Boundary.ScrollTop("défilé", at: 300), "shop")
    .AddBoundary(Boundary.MediaQuery("dark", "(prefers-color-scheme: dark)"), "shop")
    .AddBlazor();

var app = builder.Build();
app.UsePathBase("/base");
app.UseRouting();
app.UseAntiforgery();
app.MapStaticAssets();
app.MapGroup("/live").MapViewportHub();
app.MapControllers();
app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
app.Run();
