function P = best(P)
% The feasible solutions that no other feasible one dominates.
    members = struct(P);
    kept = find(all(vertcat(members.con) <= 0, 2));
    if ~isempty(kept)
        f = vertcat(members(kept).obj);
        if columns(f) == 1
            kept = kept(find(f == min(f), 1));
        else
            kept = kept(NDSort(f, 1) == 1);
        end
    end
    P = class(members(kept), 'SOLUTION');
end
