# For "yarn install" and then "yarn pack" with Yarn 2 or later. The scripts need node_modules, and
# the only lock file in the repository is npm's.
nodeLinker: node-modules
enableImmutableInstalls: false
