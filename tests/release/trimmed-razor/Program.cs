using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddViewportHub().AddBoundaries(Presets.Bootstrap);

var app = builder.Build();
app.MapViewportHub();
app.MapRazorPages();
app.Run();
