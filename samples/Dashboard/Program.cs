using ViewportHub;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddViewportHub().AddSqlite().AddAnalytics();
var app = builder.Build();
app.MapViewportHub();
app.MapViewportHubDashboard();
app.Run();
