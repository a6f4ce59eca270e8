using ViewportHub;

var builder = Host.CreateApplicationBuilder(args);
builder.Services.AddViewportHubClient(options => options.Url = new("http://localhost:5080"))
    .AddHandler<Columns>(HandlerFilter.ForGroups("devices"));
builder.Build().Run();
