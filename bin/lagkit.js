#!/usr/bin/env node
import { main } from '@lagkit/cli/main';

process.exitCode = await main(process.argv.slice(2));
