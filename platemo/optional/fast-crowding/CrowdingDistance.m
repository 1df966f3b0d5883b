function distance = CrowdingDistance(f, front = ones(1, rows(f)))
% The crowding distance within each front, without a loop over its members.
    distance = zeros(1, rows(f));
    for level = unique(front(front < inf))(:).'
        members = find(front == level);
        [sorted, order] = sort(f(members, :), 1);
        gaps = (sorted(3:end, :) - sorted(1:end - 2, :)) ./ (max(sorted, [], 1) - sorted(1, :));
        for k = 1:columns(f)
            in_order = members(order(:, k));
            distance(in_order(2:end - 1)) += gaps(:, k).';
            distance(in_order([1, end])) = inf;
        end
    end
end
