import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join, posix, relative } from 'node:path';
import dockerignore from '@balena/dockerignore';
import { DockerfileParser } from 'dockerfile-ast';

const isRoot = process.getuid() === 0;

/** The user of .NET's images; only root can become it. */
export const appUid = isRoot ? 1654 : process.getuid();

/**
 * Carries out a Dockerfile with no engine, and gives its last stage. Each stage is a folder, into which the absolute paths
 * of its instructions are moved. This machine's .NET and Node stand in for the base images.
 */
export function replay(context, folder) {
  const ignored = dockerignore({ ignorecase: false }).add(readFileSync(join(context, '.dockerignore'), 'utf8'));
  const stages = [];
  let stage;

  const place = (path, { root, workdir } = stage) => join(root, posix.resolve(workdir, path));
  const rooted = (text) => text.replace(/(?<=^|[\s=])\/(?=\w)/g, `${stage.root}/`);
  const expand = (text) => text.replaceAll('$APP_UID', appUid);

  const steps = {
    FROM(instruction) {
      const root = join(folder, `stage-${stages.length}`);
      stage = { name: instruction.getBuildStage(), root, workdir: '/', env: {}, volumes: [], uid: 0 };
      stages.push(stage);
      mkdirSync(root);
    },
    WORKDIR(_, [path]) {
      stage.workdir = posix.resolve(stage.workdir, path);
      mkdirSync(place('.'), { recursive: true });
    },
    COPY(instruction, paths) {
      const [from, target] = [instruction.getFromFlag()?.getValue(), paths.pop()];
      if (from === 'node') return;
      const source = stages.find(({ name }) => from && name === from);
      const filter = (path) => !ignored.ignores(relative(context, path));
      for (const path of paths) {
        if (source) cpSync(place(path, source), place(target), { recursive: true });
        else if (path.endsWith('/')) cpSync(join(context, path), place(target), { recursive: true, filter });
        else if (filter(join(context, path))) cpSync(join(context, path), join(place(target), basename(path)));
        else assert.fail(`.dockerignore leaves out ${path}`);
      }
    },
    RUN(instruction) {
      const env = { ...process.env, APP_UID: appUid, MSBUILDDISABLENODEREUSE: 1, UseSharedCompilation: false };
      const command = rooted(instruction.getArgumentsContent());
      execFileSync('sh', ['-c', command], { cwd: place('.'), env, stdio: ['ignore', 'inherit', 'inherit'] });
    },
    ENV(instruction) {
      for (const property of instruction.getProperties()) stage.env[property.getName()] = rooted(property.getValue());
    },
    USER: (_, [user]) => (stage.uid = Number(expand(user))),
    VOLUME: (_, [path]) => stage.volumes.push(place(path)),
    EXPOSE: (_, [port]) => (stage.port = port),
    HEALTHCHECK: (instruction) => (stage.healthcheck = JSON.parse(instruction.getTextContent().split('CMD')[1])),
    ENTRYPOINT: (instruction) => (stage.entrypoint = JSON.parse(instruction.getArgumentsContent())),
  };

  for (const instruction of DockerfileParser.parse(
    readFileSync(join(context, 'Dockerfile'), 'utf8'),
  ).getInstructions()) {
    const step = steps[instruction.getKeyword()] ?? assert.fail(`${instruction.getKeyword()} cannot be replayed`);
    step(
      instruction,
      instruction.getArguments().map((argument) => argument.getValue()),
    );
  }
  return { ...stage, cwd: place('.') };
}
