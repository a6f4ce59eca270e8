FROM node:22-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY --from=node /usr/local/ /usr/local/
WORKDIR /source
COPY global.json .editorconfig Directory.Build.props Directory.Packages.props package.json package-lock.json ./
COPY client-js/ client-js/
COPY src/ src/
RUN dotnet publish src/ViewportHub.Server --configuration Release --output /app

# Sites' time zones need tzdata, which this image has and the plain Alpine and chiseled ones lack.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
ENV ASPNETCORE_HTTP_PORTS=5080 ViewportHub__DataDirectory=/data
RUN mkdir /data && chown "$APP_UID" /data
WORKDIR /app
COPY --from=build /app ./
USER $APP_UID
VOLUME /data
EXPOSE 5080
HEALTHCHECK --interval=15s --timeout=10s --start-period=20s CMD ["dotnet", "ViewportHub.Server.dll", "health"]
ENTRYPOINT ["dotnet", "ViewportHub.Server.dll"]
