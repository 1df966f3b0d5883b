% The bridge's NDSort and CrowdingDistance against those of a real checkout, bit for bit.
% The arguments are the project's folder `platemo` and that checkout.
warning('off', 'all');
theirs = glob(strcat(argv(){2}, {'', '/PlatEMO'}, '/Algorithms/Utility functions')){1};
results = {};
for folders = {theirs, strjoin(glob([argv(){1} '/optional/fast-*']).', pathsep)}
    addpath(folders{1});
    rand('state', 1);
    found = {which('NDSort')};
    for trial = 1:60
        count = randi(40);
        f = ceil(rand(count, 1 + randi(4)) * 10 ^ randi(3) / 3);
        [front, fronts] = NDSort(f, randi(50));
        found(end + 1, 1:5) = {[], front, fronts, NDSort(f, rand(count, 2) - 0.7, Inf), CrowdingDistance(f, front)};
    end
    results{end + 1} = found;
    rmpath(folders{1});
end
assert(~strcmp(results{1}{1}, results{2}{1}));
assert(isequaln(results{1}(2:end, :), results{2}(2:end, :)));
disp('all equal');
