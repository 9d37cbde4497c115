export * from '@lagkit/cli';
